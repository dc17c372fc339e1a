// The gRPC connection to one server. Loading its libraries is slow, so reach this module with `await import()`.
import { Client, credentials, Metadata, type ServiceError, status } from '@grpc/grpc-js';
import { SparkError, toSparkError } from '../common/errors.js';
import { REDACTED } from '../common/secrets.js';
import type { Address } from './address.js';
import { type ErrorInfo, serverError } from './failures.js';
import type * as proto from './generated/messages.js';
import { decode, encode } from './wire.js';

export interface UnaryCalls {
  AnalyzePlan: [proto.AnalyzePlanRequest, proto.AnalyzePlanResponse];
  Config: [proto.ConfigRequest, proto.ConfigResponse];
  Interrupt: [proto.InterruptRequest, proto.InterruptResponse];
  ReleaseExecute: [proto.ReleaseExecuteRequest, proto.ReleaseExecuteResponse];
  ReleaseSession: [proto.ReleaseSessionRequest, proto.ReleaseSessionResponse];
}

export interface StreamingCalls {
  ExecutePlan: proto.ExecutePlanRequest;
  ReattachExecute: proto.ReattachExecuteRequest;
}

const SERVICE = '/spark.connect.SparkConnectService/';
/** A gRPC server hangs up on a client that pings more often than every five minutes. */
const KEEPALIVE_MS = 330_000;
const asIs = (bytes: Buffer): Buffer => bytes;

const isServiceError = (error: unknown): error is ServiceError => error instanceof Error && 'metadata' in error;

function errorInfo({ metadata }: ServiceError): ErrorInfo | undefined {
  const [bytes] = metadata.get('grpc-status-details-bin');
  if (!(bytes instanceof Uint8Array)) return undefined;
  const { details } = decode<{ details?: { typeUrl: string; value: Uint8Array }[] }>('Status', bytes);
  const found = details?.find(({ typeUrl }) => typeUrl.endsWith('/google.rpc.ErrorInfo'));
  return found && decode('ErrorInfo', found.value);
}

export class Channel {
  private readonly client: Client;

  constructor(private readonly address: Address) {
    const { target, usesTls, isLoopback, maxMessageBytes = -1 } = address;
    this.client = new Client(`dns:${target}`, usesTls ? credentials.createSsl() : credentials.createInsecure(), {
      'grpc.max_receive_message_length': maxMessageBytes,
      'grpc.max_send_message_length': maxMessageBytes,
      'grpc.keepalive_time_ms': KEEPALIVE_MS,
      'grpc.initial_reconnect_backoff_ms': 100,
      'grpc.max_reconnect_backoff_ms': 2000,
      'grpc.service_config_disable_resolution': 1,
      // A proxy would carry off this machine a token that was allowed in clear text because it stays here.
      'grpc.enable_http_proxy': isLoopback ? 0 : 1,
    });
  }

  call<Name extends keyof UnaryCalls>(
    name: Name,
    request: UnaryCalls[Name][0],
    timeoutMs = Infinity,
  ): Promise<UnaryCalls[Name][1]> {
    return new Promise((resolve, reject) => {
      this.client.makeUnaryRequest(
        SERVICE + name,
        asIs,
        (bytes) => decode<UnaryCalls[Name][1]>(`${name}Response`, bytes),
        encode(`${name}Request`, request),
        this.metadata(),
        { deadline: Date.now() + timeoutMs },
        (error, response) => (response ? resolve(response) : reject(this.explained(error))),
      );
    });
  }

  /** The server is held back while the reader is a few responses behind. */
  async *stream<Name extends keyof StreamingCalls>(
    name: Name,
    request: StreamingCalls[Name],
    signal: AbortSignal,
  ): AsyncGenerator<proto.ExecutePlanResponse> {
    const bytes = encode(`${name}Request`, request);
    const call = this.client.makeServerStreamRequest(SERVICE + name, asIs, asIs, bytes, this.metadata());
    // Cancelling a call makes it fail, after the loop below has stopped listening.
    call.on('error', () => undefined);
    const cancel = (): void => call.cancel();
    signal.addEventListener('abort', cancel);
    try {
      for await (const response of call) yield decode('ExecutePlanResponse', response);
    } catch (error) {
      throw this.explained(error);
    } finally {
      signal.removeEventListener('abort', cancel);
      cancel();
    }
  }

  close(): void {
    this.client.close();
  }

  private metadata(): Metadata {
    const metadata = new Metadata();
    for (const [name, value] of this.address.headers()) metadata.set(name, value);
    return metadata;
  }

  private explained(error: unknown): SparkError {
    if (!isServiceError(error)) return toSparkError(error);
    const { target, headers } = this.address;
    // A gateway may quote the token that it refuses.
    const token = headers().get('authorization')?.split(' ').at(-1);
    const details = token ? error.details.replaceAll(token, REDACTED) : error.details;
    const info = errorInfo(error);
    if (info) return serverError(details, info);
    const { code } = error;
    if (code === status.UNAUTHENTICATED || code === status.PERMISSION_DENIED)
      return new SparkError('CLUSTER_ACCESS_DENIED', `${target} refused the credentials: ${details}`);
    const isCut = code === status.CANCELLED || (code === status.INTERNAL && details.includes('RST_STREAM'));
    if (isCut || code === status.UNAVAILABLE)
      return new SparkError(
        'CLUSTER_UNREACHABLE',
        `Cannot reach Spark Connect at ${target}: ${details.replace(/ Resolution note: $/, '')}`,
      );
    return new SparkError('CLUSTER_FAILURE', `${target} answered ${status[code]}: ${details}`);
  }
}
