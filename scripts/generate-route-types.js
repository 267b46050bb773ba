// Writes the types of the routes, such as PageProps, which the type check needs and a build would otherwise make.
import { runNext } from "./run.js";

runNext("typegen");
