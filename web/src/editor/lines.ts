// Lines of the project, and how the editor marks them while a run is stepped through.

export interface Line {
  file: string;
  line: number;
}

export interface LineMark extends Line {
  kind: "current" | "caller" | "breakpoint";
}
