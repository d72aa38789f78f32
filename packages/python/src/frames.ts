// A message is two little-endian 32-bit lengths, then that many bytes of JSON and of binary data.

export interface Frame {
  readonly header: unknown;
  readonly data: Uint8Array;
}

const PREFIX_BYTES = 8;

export async function* readFrames(input: AsyncIterable<Buffer>): AsyncGenerator<Frame> {
  let chunks: Buffer[] = [];
  let [held, wanted] = [0, PREFIX_BYTES];
  for await (const chunk of input) {
    chunks.push(chunk);
    held += chunk.length;
    while (held >= wanted) {
      const bytes = Buffer.concat(chunks);
      const textEnd = PREFIX_BYTES + bytes.readUInt32LE(0);
      wanted = textEnd + bytes.readUInt32LE(4);
      chunks = [bytes];
      if (held < wanted) break;
      yield {
        header: JSON.parse(bytes.toString("utf8", PREFIX_BYTES, textEnd)),
        data: bytes.subarray(textEnd, wanted),
      };
      [chunks, held, wanted] = [[bytes.subarray(wanted)], held - wanted, PREFIX_BYTES];
    }
  }
}

export function encodeFrame({ header, data }: Frame): Buffer {
  const text = Buffer.from(JSON.stringify(header));
  const lengths = Buffer.alloc(PREFIX_BYTES);
  lengths.writeUInt32LE(text.length, 0);
  lengths.writeUInt32LE(data.length, 4);
  return Buffer.concat([lengths, text, data]);
}
