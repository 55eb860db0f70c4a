// Tells a browser that it is too old, even one that cannot parse the pages' own scripts.
import { isNewEnough, TOO_OLD } from "./support.js";

if (!isNewEnough()) {
  const message = document.createElement("p");
  message.className = "loading";
  message.setAttribute("role", "alert");
  message.textContent = TOO_OLD;
  document.body.textContent = "";
  document.body.appendChild(message);
}
