// A link cannot carry the API key, so this page fetches a report with the key and then becomes that report.
import { call } from "./api.js";

const run = new URLSearchParams(location.search).get("run") ?? "";
try {
  if (!/^(jobs|batches)\/[\w-]+$/.test(run)) throw new Error("This address names no job or batch.");
  const report = await (await call(`${run}/report`)).text();
  document.open();
  document.write(report);
  document.close();
} catch (error) {
  document.querySelector("[role=status]").textContent = error.message;
}
