// The Cosmos test server on a free loopback port, keeping its connections open.
const server = require("@vercel/cosmosdb-server").createHttpServer({ keepAlive: true });
server.keepAliveTimeout = 0;

// Without this header it answers 500, and not 404, to a point read of an item that does not exist.
server.prependListener("request", request => {
  if (request.method === "GET") {
    request.headers["x-ms-documentdb-query-enablecrosspartition"] = "true";
  }
});

server.listen(0, "127.0.0.1", () => console.log(`Cosmos is listening at http://127.0.0.1:${server.address().port}`));
