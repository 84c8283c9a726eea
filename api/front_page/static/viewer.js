// A link cannot carry the API key, so this page fetches a report with the key and then becomes that report.
import { call } from "./api.js";

const query = new URLSearchParams(location.search);
const run = query.get("run") ?? "";
const plan = query.has("plan") ? `?plan=${Number(query.get("plan"))}` : "";
try {
  if (!/^(jobs|batches)\/[\w-]+$/.test(run)) throw new Error("This address names no job or batch.");
  const report = await (await call(`${run}/report${plan}`)).text();
  document.open();
  document.write(report);
  document.close();
} catch (error) {
  document.querySelector("[role=status]").textContent = error.message;
}
