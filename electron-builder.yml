appId: org.tallynet.app
productName: Tallynet
artifactName: tallynet-${version}-${os}-${arch}.${ext}
copyright: Copyright © The Tallynet maintainers
publish: null

directories:
  buildResources: assets
  output: release

extraMetadata:
  main: dist/desktop/main.cjs

# Everything but better-sqlite3 is bundled. Of that, only its JavaScript and one binary are needed.
files:
  - dist/{desktop,service,renderer}/*
  - "!node_modules/node-addon-api{,/**}"
  - "!node_modules/better-sqlite3/{deps,src}{,/**}"
  - "!node_modules/better-sqlite3/lib/{darwin,linux,linuxmusl,win32}-*.js"
  - "!node_modules/better-sqlite3/prebuilds/!(*-${arch}).node"

electronLanguages: [en-US, en]

# better-sqlite3 ships Node-API binaries, which Electron loads as they are.
npmRebuild: false
asarUnpack:
  - "**/*.node"

electronFuses:
  runAsNode: false
  enableCookieEncryption: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: tallynet
    name: Tallynet project
    description: Tallynet project
    mimeType: application/x-tallynet
    role: Editor
    rank: Owner

win:
  icon: assets/icon.png
  files: [LICENSE, "!node_modules/better-sqlite3/prebuilds/!(win32-*)"]
  target: [nsis, zip]

nsis:
  # File associations need an install for all users. The zip needs no rights.
  perMachine: true
  oneClick: false
  allowToChangeInstallationDirectory: true

mac:
  icon: assets/icon.png
  files: [LICENSE, "!node_modules/better-sqlite3/prebuilds/!(darwin-*)"]
  category: public.app-category.education
  target:
    - target: dmg
      arch: [arm64, x64]
  # Not on Windows, whose installer knows no rank and would take these files away from Pajek.
  fileAssociations: &pajek
    - ext: net
      name: Pajek network
      description: Pajek network
      mimeType: text/x-pajek-network
      role: Viewer
      rank: Alternate
    - ext: paj
      name: Pajek project
      description: Pajek project
      mimeType: text/x-pajek-project
      role: Viewer
      rank: Alternate

linux:
  # Elsewhere the program has the product's name, which macOS shows as that of the bundle.
  executableName: tallynet
  fileAssociations: *pajek
  icon: assets/icon.png
  files: [LICENSE, "!node_modules/better-sqlite3/prebuilds/!(linux-*)"]
  category: Science
  synopsis: Random graph models for networks of counts
  target: [AppImage, tar.gz]
