// A link cannot carry the API key, so this page fetches a report with the key and then becomes that report.
import { call } from "./api.js";
import { save } from "./dom.js";
import { pagePath } from "./handouts.js";

const query = new URLSearchParams(location.search);
const [run, file] = [query.get("run") ?? "", query.get("file")];
const status = document.querySelector("[role=status]");
try {
  if (!/^(jobs|batches)\/[\w-]+$/.test(run)) throw new Error("This address names no job or batch.");
  if (file) {
    save(await (await call(`${run}/files/${encodeURIComponent(file)}`)).blob(), file);
    status.textContent = `${file} is saved. You can close this tab.`;
  } else {
    const report = await (await call(pagePath(Object.fromEntries(query)))).text();
    document.open();
    document.write(report);
    document.close();
  }
} catch (error) {
  status.textContent = error.message;
}
