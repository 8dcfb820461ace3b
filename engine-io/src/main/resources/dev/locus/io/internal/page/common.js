// What the other scripts share. The report's texts are finished, and are only ever set as text.
let report;

const byId = id => document.getElementById(id);

function element(tag, className = "", ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function button(text, onclick, className = "") {
  return Object.assign(element("button", className, text), { type: "button", onclick });
}

/** Returns one of the report's lists of 16-bit numbers. */
function blob(number) {
  if (typeof report.blobs[number] === "string") {
    report.blobs[number] = new Uint16Array(Uint8Array.from(atob(report.blobs[number]), letter => letter.charCodeAt(0)).buffer);
  }
  return report.blobs[number];
}

const capital = text => text.charAt(0).toUpperCase() + text.slice(1);
const rough = value => value.toLocaleString("en", { maximumSignificantDigits: 2 });

