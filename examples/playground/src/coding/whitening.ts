// Pixels repeat, and two pictures may share whole regions, whereas the practical profile expects codewords that
// look unrelated. So a message is its content's digest, then the content under a keystream keyed by that digest.
// The key travels in the clear: this is not encryption.

export const KEY_BYTES = 32;

export type Bytes = Uint8Array<ArrayBuffer>;

async function digest(content: Bytes): Promise<Bytes> {
  return new Uint8Array(await crypto.subtle.digest("SHA-256", content));
}

async function addKeystream(key: Bytes, content: Bytes): Promise<Bytes> {
  const cipher = { name: "AES-CTR", counter: new Uint8Array(16), length: 64 };
  const secret = await crypto.subtle.importKey("raw", key, cipher, false, ["encrypt"]);
  return new Uint8Array(await crypto.subtle.encrypt(cipher, secret, content));
}

/** The message of `messageBytes` bytes that holds this content, padded with zeros. */
export async function whiten(content: Bytes, messageBytes: number): Promise<Bytes> {
  const message = new Uint8Array(messageBytes);
  const body = message.subarray(KEY_BYTES);
  body.set(content);
  const key = await digest(body);
  body.set(await addKeystream(key, body));
  message.set(key);
  return message;
}

/** The padded content of a message, or undefined if it does not match its digest. */
export async function unwhiten(message: Uint8Array): Promise<Bytes | undefined> {
  const key = message.slice(0, KEY_BYTES);
  const content = await addKeystream(key, message.slice(KEY_BYTES));
  return (await digest(content)).every((byte, i) => byte === key[i]) ? content : undefined;
}
