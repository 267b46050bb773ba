import fc from "fast-check";

// A property that fails must fail the same way on every machine.
fc.configureGlobal({ seed: 20_260_615 });
