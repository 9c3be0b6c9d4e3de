const CRC_TABLE = new Int32Array(256).map((_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
  return byte;
});

/** The CRC-32 of zip and gzip, which fflate does not check. It starts from 0. */
export function updateChecksum(checksum: number, bytes: Uint8Array): number {
  let state = ~checksum;
  for (let at = 0; at < bytes.length; at++) state = CRC_TABLE[(state ^ bytes[at]) & 255] ^ (state >>> 8);
  return ~state >>> 0;
}
