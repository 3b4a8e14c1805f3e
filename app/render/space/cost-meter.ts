import type { WebGLRenderer } from 'three';

interface TimerExtension {
  readonly TIME_ELAPSED_EXT: number;
  readonly GPU_DISJOINT_EXT: number;
}

/** Milliseconds between reports. */
const CALM = 250;

/** Counts and times drawings, and reports the latest a few times a second. Times are in milliseconds. */
export class CostMeter {
  #cost = { calls: 0, triangles: 0, script: 0 };
  #gpu: number | undefined;
  #query: { readonly query: WebGLQuery; readonly timer: TimerExtension } | undefined;
  #waiting: ReturnType<typeof setTimeout> | undefined;
  readonly #gl: WebGL2RenderingContext;

  constructor(
    private readonly webgl: WebGLRenderer,
    private readonly report: (cost: { calls: number; triangles: number; script: number; gpu?: number }) => void,
  ) {
    webgl.info.autoReset = false;
    this.#gl = webgl.getContext() as WebGL2RenderingContext;
  }

  measure<Result>(draw: () => Result): Result {
    const gl = this.#gl;
    const timer = this.#query ? null : (gl.getExtension('EXT_disjoint_timer_query_webgl2') as TimerExtension | null);
    if (timer) {
      this.#query = { query: gl.createQuery(), timer };
      gl.beginQuery(timer.TIME_ELAPSED_EXT, this.#query.query);
    }
    this.webgl.info.reset();
    const start = performance.now();
    try {
      return draw();
    } finally {
      const { calls, triangles } = this.webgl.info.render;
      this.#cost = { calls, triangles, script: performance.now() - start };
      if (timer) gl.endQuery(timer.TIME_ELAPSED_EXT);
      this.#reportSoon();
    }
  }

  /** Reports nothing more until the next drawing. */
  clear(): void {
    clearTimeout(this.#waiting);
    if (this.#query) this.#gl.deleteQuery(this.#query.query);
    this.#waiting = this.#query = this.#gpu = undefined;
  }

  #reportSoon(): void {
    this.#waiting ??= setTimeout(() => {
      this.#waiting = undefined;
      this.#readGpu();
      this.report({ ...this.#cost, gpu: this.#gpu });
      if (this.#query) this.#reportSoon();
    }, CALM);
  }

  #readGpu(): void {
    const gl = this.#gl;
    if (!this.#query || !gl.getQueryParameter(this.#query.query, gl.QUERY_RESULT_AVAILABLE)) return;
    const { query, timer } = this.#query;
    // A timing during which the GPU changed its pace means nothing.
    if (!gl.getParameter(timer.GPU_DISJOINT_EXT))
      this.#gpu = Number(gl.getQueryParameter(query, gl.QUERY_RESULT)) / 1e6;
    gl.deleteQuery(query);
    this.#query = undefined;
  }
}
