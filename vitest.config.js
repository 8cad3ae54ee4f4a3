import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.{js,ts}", "docs/examples/**/*.test.js"],
    maxWorkers: "100%",
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Node loads the build itself, so that tests run and lift the very code that users get.
    server: { deps: { external: [/\/dist\//] } },
  },
});
