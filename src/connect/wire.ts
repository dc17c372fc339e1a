// Messages as bytes. Loading protobufjs is slow, so this module is reached only through `channel.ts`.
import protobuf from 'protobufjs';
import { DEFINITIONS } from './generated/definitions.js';

/** How gRPC carries the details of an error: google.rpc's Status and ErrorInfo. */
const STATUS = `
message Status { repeated Detail details = 3; }
message Detail { optional string typeUrl = 1; optional bytes value = 2; }
message ErrorInfo { optional string reason = 1; map<string, string> metadata = 3; }`;

/** Past what a server takes by default. Each step of a DataFrame program nests two messages. */
const MAX_DEPTH = 2048;

const { root } = protobuf.parse(`syntax = "proto2";${DEFINITIONS}${STATUS}`, { keepCase: true });

export function encode(name: string, message: object): Buffer {
  const type = root.lookupType(name);
  // The limit belongs to every user of the library in this process.
  const { recursionLimit } = protobuf.util;
  protobuf.util.recursionLimit = MAX_DEPTH;
  try {
    const { buffer, byteOffset, length } = type.encode(type.fromObject(message)).finish();
    return Buffer.from(buffer, byteOffset, length);
  } finally {
    protobuf.util.recursionLimit = recursionLimit;
  }
}

export function decode<Message>(name: string, bytes: Uint8Array): Message {
  const type = root.lookupType(name);
  // The types of messages are generated along with their definitions.
  return type.toObject(type.decode(bytes), { longs: String, enums: String }) as Message;
}
