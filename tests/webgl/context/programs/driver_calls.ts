// Prints the driver's functions that a warm frame calls, and those that drawing an object again does.
const called = [];
const dlopen = Deno.dlopen;
Deno.dlopen = (path, wanted) => {
  const symbols = Object.entries(dlopen(path, wanted).symbols).map(([name, call]) => [
    name,
    call && ((...values) => (called.push(name), call(...values))),
  ]);
  return { symbols: Object.fromEntries(symbols), close() {} };
};
const { calls, objects } = await import("./frame.ts");

function frame() {
  for (const [object] of objects) for (const call of Object.values(calls)) call(object);
  return called.splice(0);
}

frame();
const changing = frame();
calls.draw(...objects[0]);
called.length = 0;
calls.draw(...objects[0]);
console.log(JSON.stringify({ changing, repeating: called }));
