// Relative URLs. Deno has no page to resolve them against.

let base: URL | undefined;

export function setBaseUrl(url: URL): void {
  base = url;
}

/** What `installGlobals` was given, or else the main module's URL. A Worker has its own. */
export function baseUrl(): URL {
  return base ??= new URL(Deno.mainModule ?? location.href);
}

/** `url` made absolute. A Windows path such as `C:\a.png` becomes a file URL. */
export function resolveUrl(url: unknown): URL {
  const text = String(url);
  if (/^[a-z]:[\\/]/i.test(text)) return new URL(`file:///${text}`);
  return URL.parse(text) ?? new URL(text, baseUrl());
}

/** A URL for a message. A data URL can be megabytes long. */
export function shortUrl(url: string): string {
  return url.length > 200 ? `${url.slice(0, 60)}...` : url;
}

/** Fetches `url`, and rejects unless the answer is a success. */
export async function fetchOk(url: string): Promise<Response> {
  const response = await fetch(url);
  if (response.ok) return response;
  await response.body?.cancel();
  throw new Error(`the server answered ${response.status} ${response.statusText}`);
}
