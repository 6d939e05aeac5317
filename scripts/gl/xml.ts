// Reads Khronos's gl.xml.
import { XMLParser } from "fast-xml-parser";
import type { Command, Constant, Origin, Parameter, Registry } from "./registry.ts";

/** Where Debian's khronos-api package puts the registry. */
export const SYSTEM_XML = "/usr/share/khronos-api/gl.xml";

interface Element {
  tag: string;
  attributes: Record<string, string | undefined>;
  children: Element[];
  text: string;
}

function toElement(node: Record<string, unknown>): Element {
  const tag = Object.keys(node).find((key) => key !== ":@")!;
  if (tag === "#text") return { tag, attributes: {}, children: [], text: String(node[tag]) };
  const children = (node[tag] as Record<string, unknown>[]).map(toElement);
  const attributes = (node[":@"] ?? {}) as Element["attributes"];
  return { tag, attributes, children, text: children.map(({ text }) => text).join("") };
}

/** The elements that a path of tags leads to. */
function all(parent: Element, ...path: string[]): Element[] {
  return path.reduce(
    (found, tag) => found.flatMap(({ children }) => children.filter((it) => it.tag === tag)),
    [parent],
  );
}

function declaration(element: Element): Parameter {
  const name = all(element, "name")[0].text;
  const type = element.text.slice(0, -name.length).trim();
  return { name, type, length: element.attributes.len ?? "" };
}

/** When each command and constant arrived, and whether the core profile has dropped it. */
function readOrigins(root: Element): Map<string, Origin> {
  const origins = new Map<string, Origin>();
  for (const [api, key] of [["gl", "gl"], ["gles2", "es"]] as const) {
    for (const feature of all(root, "feature").filter((it) => it.attributes.api === api)) {
      for (const block of feature.children) {
        for (const { attributes } of [...all(block, "command"), ...all(block, "enum")]) {
          const origin = origins.get(attributes.name!) ?? { gl: "", es: "", legacy: true };
          origins.set(attributes.name!, origin);
          origin[key] ||= feature.attributes.number!;
          if (block.tag === "remove") origin.legacy = true;
          else if (block.attributes.profile !== "compatibility") origin.legacy = false;
        }
      }
    }
  }
  return origins;
}

/** The extensions that have each command, as `api:extension`. */
function readExtensions(root: Element): Map<string, string[]> {
  const providers = new Map<string, string[]>();
  for (const extension of all(root, "extensions", "extension")) {
    const { name = "", supported = "" } = extension.attributes;
    if (!/^GL_(ARB|KHR|OES|EXT)_/.test(name)) continue;
    for (const block of all(extension, "require")) {
      const apis = (block.attributes.api ?? supported).split("|");
      const found = [apis.includes("gl") && "gl", apis.includes("gles2") && "es"]
        .filter(Boolean).map((api) => `${api}:${name.slice(3)}`);
      for (const { attributes } of all(block, "command")) {
        providers.set(attributes.name!, [...providers.get(attributes.name!) ?? [], ...found]);
      }
    }
  }
  return providers;
}

function readCommands(root: Element, origins: Map<string, Origin>): Command[] {
  const providers = readExtensions(root);
  const declared = all(root, "commands", "command").map((element) => ({
    ...declaration(all(element, "proto")[0]),
    parameters: all(element, "param").map(declaration),
    alias: all(element, "alias")[0]?.attributes.name,
  }));
  return declared.filter(({ name }) => origins.has(name)).map(({ name, type, parameters }) => {
    const origin = origins.get(name)!;
    const extensions = declared
      .filter((it) => it.name === name || (it.alias === name && it.name.slice(0, -3) === name))
      .flatMap((it) =>
        (providers.get(it.name) ?? []).map((by) => `${by}:${it.name.slice(name.length)}`)
      )
      // No driver is so old that it needs an extension for OpenGL 2.1 or OpenGL ES 2.0.
      .filter((by) => by.startsWith("gl") ? !/^[12]/.test(origin.gl) : origin.es !== "2.0");
    return {
      name: name.slice(2),
      ...origin,
      result: type,
      parameters,
      extensions: [...new Set(extensions)],
    };
  });
}

function readConstants(root: Element, origins: Map<string, Origin>): Constant[] {
  const values = new Map(
    all(root, "enums", "enum").map(({ attributes }) => [attributes.name, attributes.value!]),
  );
  return [...origins].filter(([name]) => name.startsWith("GL_"))
    .map(([name, origin]) => ({ name: name.slice(3), ...origin, value: values.get(name)! }));
}

/** Takes OpenGL 4.6 and OpenGL ES 3.2 from the text of gl.xml, sorted by name. */
export function readXml(text: string): Registry {
  const nodes: Record<string, unknown>[] = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: "",
    trimValues: false,
    parseTagValue: false,
  }).parse(text);
  const root = toElement(nodes.find((node) => "registry" in node)!);
  const origins = readOrigins(root);
  const byName = (a: { name: string }, b: { name: string }) => a.name < b.name ? -1 : 1;
  return {
    commands: readCommands(root, origins).sort(byName),
    constants: readConstants(root, origins).sort(byName),
  };
}
