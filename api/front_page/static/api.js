// Calls to the public API. Addresses are relative, so the page works under any path prefix.
import { askForKey, needsKey, storedKey } from "./key.js";

export const address = (path) => new URL(`../${path}`, import.meta.url);

export const pause = (seconds) => new Promise((resolve) => setTimeout(resolve, seconds * 1000));

class Refusal extends Error {
  constructor(detail, { status = 0, errors = [], error_count: count = errors.length } = {}) {
    super(detail);
    this.status = status;
    this.faults = errors;
    this.count = count;
  }
}

const RETRIES_WHEN_BUSY = 3;

export async function call(path, options = {}, retries = RETRIES_WHEN_BUSY) {
  if (needsKey() && !storedKey()) await askForKey(false);
  const key = storedKey();
  const headers = { ...options.headers, ...(key && { Authorization: `Bearer ${key}` }) };
  const response = await fetch(address(`v1/${path}`), { ...options, headers }).catch(() => {
    throw new Refusal("The service did not answer. Check that it is running, and try again. If you have changed your file since you chose it, choose it again.");
  });
  if (response.ok) return response;
  if (response.status === 401) {
    if (key === storedKey()) await askForKey(key !== null);
    return call(path, options);
  }
  if (response.status === 503 && response.headers.has("Retry-After") && retries > 0) {
    await pause(Number(response.headers.get("Retry-After")));
    return call(path, options, retries - 1);
  }
  const problem = await response.json().catch(() => ({}));
  throw new Refusal(problem.detail ?? `The service answered with status ${response.status}.`, { ...problem, status: response.status });
}

export const get = async (path) => (await call(path)).json();

// So that a retry never starts a second run.
const once = () => ({ "Idempotency-Key": crypto.getRandomValues(new Uint32Array(4)).join("-") });

export async function send(path, document) {
  const headers = { ...once(), "Content-Type": "application/json" };
  return (await call(path, { method: "POST", headers, body: JSON.stringify(document) })).json();
}

// Each part is a file, or else goes as JSON.
export async function upload(path, parts) {
  const body = new FormData();
  for (const [name, part] of Object.entries(parts).filter(([, value]) => value)) {
    body.append(name, part instanceof File ? part : new Blob([JSON.stringify(part)], { type: "application/json" }));
  }
  return (await call(path, { method: "POST", body, headers: once() })).json();
}
