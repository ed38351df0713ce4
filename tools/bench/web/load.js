// A closed-loop load generator. Unlike wrk it checks every answer's status and content, and gives each connection its own sequence of
// requests, which forms that guard against lost updates need. It works on bare sockets to take little CPU time from the server.
import { connect } from 'node:net';
import { cpuOf } from '../support/processes.js';

export const connections = 16;

/** One connection's requests, which it sends round and round. Each is `{ path, body?, status, contains? }`. */
export function sequence(server, cookie, requests) {
  const { host, hostname, port } = new URL(server.url);
  const steps = requests.map(({ path, body, status, contains = '' }) => {
    const form = body ? `content-type: application/x-www-form-urlencoded\r\ncontent-length: ${Buffer.byteLength(body)}\r\n` : '';
    const bytes = Buffer.from(
      `${body ? 'POST' : 'GET'} ${path} HTTP/1.1\r\nhost: ${host}\r\ncookie: ${cookie}\r\n${form}\r\n${body ?? ''}`,
    );
    return { path, bytes, status, contains: Buffer.from(contains) };
  });
  return { server, address: { host: hostname, port, noDelay: true }, steps, sent: 0 };
}

/** The head of a response, once all of it is there. Without a length, the only body that it accepts is an empty chunked one. */
function completeHead(received) {
  const end = received.indexOf('\r\n\r\n');
  if (end < 0) return undefined;
  const head = received.latin1Slice(0, end);
  return received.length >= end + 4 + Number(/content-length: (\d+)/i.exec(head)?.[1] ?? '0\r\n\r\n'.length) ? head : undefined;
}

function drive(client, deadline, latencies) {
  return new Promise((resolve, reject) => {
    let socket, step, started, received;
    const fail = (why) =>
      socket.destroy() && reject(new Error(`${client.server.name} ${step.path}: ${why}\n${received}\n${client.server.log()}`));
    function send() {
      step = client.steps[client.sent++ % client.steps.length];
      [started, received] = [performance.now(), undefined];
      socket ??= connect(client.address)
        .on('data', read)
        .on('error', fail)
        .on('end', () => fail('hung up'));
      socket.write(step.bytes);
    }
    function read(chunk) {
      received = received ? Buffer.concat([received, chunk]) : chunk;
      const head = completeHead(received);
      if (head === undefined) return;
      if (Number(head.slice(9, 12)) !== step.status || !received.includes(step.contains)) return fail('a wrong answer under load');
      const now = performance.now();
      latencies.push(now - started);
      if (now > deadline || /connection: close/i.test(head)) socket = void socket.destroy();
      return now > deadline ? resolve() : send();
    }
    send();
  });
}

/** Until a server's compiler has had 12,000 requests to optimise for, or the server five seconds of CPU time. */
export async function warmUp(clients) {
  const limit = clients[0].server.interpreted ? 0.5 : 5;
  for (let [requests, seconds] = [0, 0]; requests < 12_000 && seconds < limit;) {
    const { count, cpu } = await load(clients, 0.5);
    requests += count;
    seconds += (count * cpu) / 1e6 || 0.5;
  }
}

/** Requests a second, the 99th percentile in milliseconds, and the servers' CPU time in microseconds a request. */
export async function load(clients, seconds) {
  const used = () => [...new Set(clients.map(({ server }) => server.pid))].reduce((sum, pid) => sum + cpuOf(pid), 0);
  const [latencies, cpu, start] = [[], used(), performance.now()];
  await Promise.all(clients.map((client) => drive(client, start + seconds * 1000, latencies)));
  const rate = (latencies.length * 1000) / (performance.now() - start);
  const p99 = Float64Array.from(latencies).sort()[Math.floor(latencies.length * 0.99)];
  return { rate, p99, cpu: ((used() - cpu) * 1000) / latencies.length, count: latencies.length };
}
