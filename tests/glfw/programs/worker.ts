/** Starts render_worker.ts. `ask` gives it an order, and resolves or rejects with its answer. */
export function startWorker() {
  const worker = new Worker(import.meta.resolve("./render_worker.ts"), { type: "module" });
  return {
    ask: (...order) =>
      new Promise((resolve, reject) => {
        worker.onmessage = ({ data }) =>
          data.error ? reject(new Error(data.error)) : resolve(data.result);
        worker.postMessage(order);
      }),
    [Symbol.dispose]: () => worker.terminate(),
  };
}
