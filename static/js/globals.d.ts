/** Set by the bundler. */
declare const BUILD: {
  /** File names of the WebAssembly programs, beside the main script. */
  wasm: Record<"ui" | "worker" | "workbook", string>;
  /** The source of workers/worker.js, bundled. */
  workerSource: string;
  precache: { url: string; revision: string | null; integrity: string }[];
};

/** Go's wasm_exec.js. */
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

declare module "go-runtime";
declare module "echarts-gl/charts";
declare module "echarts-gl/components";
declare module "echarts-gl/lib/*";
declare module "subset-font";
