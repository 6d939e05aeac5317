// A web server that renders a PNG for each request, with no display: /?width=640&height=480&angle=35
//   deno run --allow-ffi --allow-net examples/server.ts [port] [address]
import handler from "./server/handler.ts";

// Only this machine can reach it, unless you give another address.
const [port = "8000", hostname = "127.0.0.1"] = Deno.args;
Deno.serve({ hostname, port: Number(port) }, handler.fetch);
