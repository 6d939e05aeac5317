// Reads constants.txt, and writes the table of constants that the hand-written code uses.

/** The constants under one heading of constants.txt. */
export interface Section {
  summary: string;
  /** Each value as it is written, by name. */
  constants: Map<string, string>;
}

/** The sections by their headings. */
export type Sections = Map<string, Section>;

export function readSections(): Sections {
  const sections: Sections = new Map();
  let constants = new Map<string, string>();
  for (const line of Deno.readTextFileSync(new URL("constants.txt", import.meta.url)).split("\n")) {
    const heading = /^\[(\w+)\](.*)/.exec(line);
    const constant = /^(\w+) (\S+)/.exec(line);
    if (constant) constants.set(constant[1], constant[2]);
    if (!heading) continue;
    constants = new Map();
    sections.set(heading[1], { summary: heading[2].trim(), constants });
  }
  return sections;
}

/** The sections that are extensions. */
export function extensionsOf(sections: Sections): [string, Section][] {
  return [...sections].filter(([name]) => name.includes("_"));
}

/** Every constant, whichever section has it. */
export function allConstants(sections: Sections): Map<string, string> {
  return new Map([...sections.values()].flatMap(({ constants }) => [...constants]));
}

/** The members of an object literal that holds `constants`. */
export function members(constants: Map<string, string>): string {
  return [...constants].map(([name, value]) => `${name}: ${value},\n`).join("");
}

export function emitConstants(sections: Sections, calls: string[]): string {
  return `
    /** The constants of both contexts and every extension, and a few that only the driver sees. */
    export const GL = {\n${members(allConstants(sections))}} as const;

    /** The names of the methods. The state records an index here. */
    export const CALLS: readonly string[] = ${JSON.stringify(calls)};
  `;
}
