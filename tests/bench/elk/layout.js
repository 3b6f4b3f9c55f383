// Lays out an ELK JSON file with elkjs's defaults. Prints the graph, and on standard error the
// milliseconds that the layout call took.
const fs = require("fs");
const Elk = require("elkjs");

const graph = JSON.parse(fs.readFileSync(process.argv[2], "utf8"));
const elk = new Elk();
const start = performance.now();
elk.layout(graph).then((result) => {
  console.error(performance.now() - start);
  console.log(JSON.stringify(result));
});
