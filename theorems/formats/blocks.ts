import { oneOf } from "../../checker/domain.ts";
import { suite } from "../../checker/suite.ts";
import { theorem } from "../../checker/theorem.ts";
import { formatNamed } from "../../spec/formats.ts";
import { isBlock } from "../../spec/mx/format.ts";

const name = "format-blocks";
const statement = "Each named block has its published lanes, element, scale and width.";

/** From the OCP MX specification, and NVIDIA's description of NVFP4. */
const PUBLISHED = {
  "mxfp8-e4m3": { lanes: 32, element: "e4m3fn", scale: "e8m0", width: 264 },
  "mxfp8-e5m2": { lanes: 32, element: "e5m2", scale: "e8m0", width: 264 },
  "mxfp6-e3m2": { lanes: 32, element: "e3m2fn", scale: "e8m0", width: 200 },
  "mxfp6-e2m3": { lanes: 32, element: "e2m3fn", scale: "e8m0", width: 200 },
  mxfp4: { lanes: 32, element: "e2m1fn", scale: "e8m0", width: 136 },
  mxint8: { lanes: 32, element: "fixed8f6", scale: "e8m0", width: 264 },
  nvfp4: { lanes: 16, element: "e2m1fn", scale: "e4m3fn", width: 72 },
};

export const formatBlocks = suite({
  name,
  statement,
  obligations: () =>
    Object.entries(PUBLISHED).map(([format, published]) => ({
      format,
      engine: "exhaustive",
      build: () =>
        theorem({
          name,
          statement,
          forall: { parameter: oneOf(["lanes", "element", "scale", "width"]) },
          holds: ({ parameter }) => {
            const block = formatNamed(format);
            if (!isBlock(block)) return false;
            const { lanes, width, layout } = block;
            const found = { lanes, width, element: layout.element.name, scale: layout.scale.name };
            return found[parameter] === published[parameter];
          },
        }),
    })),
});
