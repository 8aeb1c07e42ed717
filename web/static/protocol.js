// What the page asks of the engine, and what it gets. The package web/engine has the same types.

/**
 * @typedef {{path: string, blob: Blob}} Dropped
 * @typedef {"md" | "html" | "json"} Format
 * @typedef {"proved" | "conditional" | "refuted" | "suspect" | "checked" | "undecided" | "given"} Kind
 * @typedef {{verdict: Kind, html: string, mended: string}} Judgement
 * @typedef {Judgement & {name: string, credit: string, formula: string}} Variant
 * @typedef {{conclusion: string, credit: string, scope: string, problemHTML: string, variants: Variant[]}} Finding
 * @typedef {{pieces: {text: string, step?: number}[], steps?: number[]}} Line
 * @typedef {{name: string, lines: Line[]}} Source
 * @typedef {{kind: Kind, words: string, file: string}} Mark
 * @typedef {{headlineHTML: string, reportHTML: string, problem: string, sources: Source[], marks: Mark[], findings: number[]}} Audit
 */

/**
 * For each kind of request, its fields and its answer.
 * @typedef {object} Requests
 * @property {[object, Finding]} finding
 * @property {[{formula: string}, Judgement]} variant
 * @property {[{formula: string, assume: string[], let: string[]}, Judgement]} check
 * @property {[{edited: Record<string, string>}, Audit]} audit
 * @property {[{step: number}, {html: string, mended: string}]} step
 * @property {[{format: Format}, string]} findingReport
 * @property {[{format: Format}, string]} checkReport
 * @property {[{format: Format}, string]} auditReport
 */

/**
 * A worker takes its orders in turn, and ends each with one outcome. After a crash it takes no more.
 * @typedef {{module: WebAssembly.Module, request: string, files: Dropped[]}} Order
 * @typedef {{answer: string} | {error: string}} Outcome
 * @typedef {Outcome | {crash: string} | {done: number, total: number}} Reply
 */

export {};
