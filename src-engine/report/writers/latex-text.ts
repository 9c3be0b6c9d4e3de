/**
 * Text for pdflatex. Left to itself it stops at most characters outside Western Europe's, and draws
 * some of ASCII's as others. These spellings need no package, and only fonts that every TeX has.
 */

const pairs = (text: string): [string, string][] =>
  text
    .split(/\s+/)
    .filter(Boolean)
    .map((pair) => [pair[0], pair.slice(1)]);

const COMMANDS = pairs(String.raw`
  \\textbackslash ^\textasciicircum ~\textasciitilde <\textless >\textgreater |\textbar '\textquotesingle
  ß\ss æ\ae Æ\AE œ\oe Œ\OE ø\o Ø\O ł\l Ł\L ı\i ¡\textexclamdown ¿\textquestiondown –\textendash —\textemdash
  ‘\textquoteleft ’\textquoteright “\textquotedblleft ”\textquotedblright …\dots §\S ¶\P †\dag ‡\ddag
  £\pounds €\texteuro ¥\textyen ¢\textcent ©\textcopyright ®\textregistered ™\texttrademark °\textdegree
  •\textbullet ·\textperiodcentered ½\textonehalf ¼\textonequarter ¾\textthreequarters ‰\textperthousand
  ª\textordfeminine º\textordmasculine №\textnumero`);

/** Those that LaTeX's default font encoding lacks. */
const T1_COMMANDS = pairs(String.raw`
  "\textquotedbl ð\dh Ð\DH þ\th Þ\TH đ\dj Đ\DJ ŋ\ng Ŋ\NG «\guillemotleft »\guillemotright
  ‹\guilsinglleft ›\guilsinglright „\quotedblbase ‚\quotesinglbase`);

const MATHS = pairs(String.raw`
  −- ∞\infty ≤\leq ≥\geq ≠\neq ≈\approx ±\pm ×\times ÷\div √\surd →\rightarrow ←\leftarrow ↔\leftrightarrow
  ∑\Sigma ∈\in ′' ¹^1 ²^2 ³^3 ₀_0 ₁_1 ₂_2 ₃_3 µ\mu
  α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi οo
  π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega
  Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega`);

const LOOKALIKES = pairs("ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX");

/** Positions in `wncyr10`, the American Mathematical Society's Cyrillic companion to Computer Modern. */
const CYRILLIC: [string, number][] = [
  ...[..."ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя"].map((letter, slot): [string, number] => [letter, slot]),
  ...[..."АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ"].flatMap((letter, index): [string, number][] => [
    [letter, 65 + index],
    [letter.toLowerCase(), 97 + index],
  ]),
  ["Ь", 94],
  ["Ъ", 95],
  ["ь", 126],
  ["ъ", 127],
];

const inT1 = (latex: string): string => String.raw`{\fontencoding{T1}\selectfont${latex}}`;

const SPELLINGS = new Map<string, string>([
  ...[..."#$%&_{}"].map((mark): [string, string] => [mark, `\\${mark}`]),
  // After a row's end, a bracket or a star would be read as an option.
  ...[..."[]*"].map((mark): [string, string] => [mark, `{${mark}}`]),
  ...COMMANDS.map(([mark, command]): [string, string] => [mark, `${command}{}`]),
  ...T1_COMMANDS.map(([mark, command]): [string, string] => [mark, inT1(command)]),
  ...MATHS.map(([mark, command]): [string, string] => [mark, `\\ensuremath{${command}}`]),
  ...LOOKALIKES,
  ...CYRILLIC.map(([letter, slot]): [string, string] => [letter, `\\tallynetcyrillic{${slot}}`]),
  ["`", String.raw`\textasciigrave{}`],
  ["ї", String.raw`\"{\i}`],
  ["\u00A0", "~"],
]);

const ACCENTS = new Map<string, (letter: string) => string>([
  ...pairs(
    "\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030Ar \u030BH \u030Cv \u0323d \u0327c \u0331b",
  ).map(([mark, command]) => [mark, (letter: string) => `\\${command}{${letter}}`] as const),
  ["\u0326", (letter) => `\\textcommabelow{${letter}}`],
  ["\u0328", (letter) => inT1(`\\k{${letter}}`)],
  ["\u031B", (letter) => String.raw`${letter}\kern-.15em\raisebox{-.15ex}{'}`],
  ["\u0309", (letter) => String.raw`\tallynetabove{\kern.1em'}{${letter}}`],
]);

const BELOW = /[\u0323\u0326-\u0328\u0331\u031B]/;

/** TeX puts an accent over one plain character only. Over anything else it is placed as a box. */
function addAccents(base: string, marks: readonly string[]): string {
  const dotless = /^[ij]$/.test(base) && marks.some((mark) => !BELOW.test(mark));
  let latex = dotless ? `\\${base}` : base;
  marks.forEach((mark, index) => {
    const accent = ACCENTS.get(mark)!;
    const stacked = index > 0 || base.length > 1;
    const boxed = stacked && !BELOW.test(mark) && mark !== "\u0309";
    latex = boxed ? `\\tallynetabove{${accent("")}}{${latex}}` : accent(latex);
  });
  return latex;
}

/** Null if pdflatex has no way to draw it. */
function spell(character: string): string | null {
  const known = SPELLINGS.get(character) ?? (/^[ -~]$/.test(character) ? character : undefined);
  if (known !== undefined) return known;
  if (/^\p{Zs}$/u.test(character)) return " ";
  if (/^\p{Cf}$/u.test(character)) return "";
  const [letter, ...marks] = character.normalize("NFD");
  const base = letter === character ? null : spell(letter);
  return base === null || !marks.every((mark) => ACCENTS.has(mark)) ? null : addAccents(base, marks);
}

const charactersOf = (text: string): string[] => text.normalize("NFC").match(/\P{M}\p{M}*|\p{M}+/gu) ?? [];

/** The characters, each once, that pdflatex shows by number unless the document declares them. */
export function undrawableCharacters(text: string): string[] {
  return [...new Set(charactersOf(text))].filter((character) => spell(character) === null);
}

export function escapeLatex(text: string): string {
  const byNumber = (point: string): string =>
    `\\tallynetunicode{${point}}{${point.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}}`;
  const unspelled = (character: string): string =>
    [...character].map((point) => spell(point) ?? byNumber(point)).join("");
  return charactersOf(text)
    .map((character) => spell(character) ?? unspelled(character))
    .join("")
    .replace(/([-,])(?=\1)/g, "$1\\kern0pt");
}

const DEFINITIONS: readonly (readonly [name: string, latex: string])[] = [
  [
    "\\tallynetcyrillic",
    String.raw`\DeclareRobustCommand*{\tallynetcyrillic}[1]{{\font\cyrillic=wncyr10 at \csname f@size\endcsname pt \cyrillic\char#1}}`,
  ],
  [
    "\\tallynetabove",
    String.raw`\DeclareRobustCommand*{\tallynetabove}[2]{\leavevmode{\setbox2\hbox{#2}\rlap{\raise\dimexpr\ht2-1ex\relax\hbox to\wd2{\hss#1\hss}}\box2}}`,
  ],
  [
    "\\tallynetunicode",
    String.raw`% A character that pdflatex has no font for shows as its number, unless the document declares it
% (as CJKutf8 and babel do) or is compiled with XeLaTeX or LuaLaTeX and a font that has it.
\DeclareRobustCommand*{\tallynetunicode}[2]{\ifnum0\ifdefined\Umathchar1\fi\ifdefined\CJKsymbol\ifdefined\CJK1\fi\fi\ifcsname u8:\detokenize{#1}\endcsname1\fi>0 #1\else{[U+#2]}\fi}`,
  ],
];

/** The definitions that a piece of escaped text relies on. */
export function definitionsFor(latex: string): string[] {
  return DEFINITIONS.filter(([name]) => latex.includes(name)).map(([, definition]) => definition);
}
