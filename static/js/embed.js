// For a course page: makes each embedded calculator's iframe follow the height of its content.
const frames = () => [...document.querySelectorAll("iframe")];

addEventListener("message", ({ source, data }) => {
  if (data?.bankrisk !== 1 || data.type !== "height" || !Number.isFinite(data.height)) return;
  const frame = frames().find((candidate) => candidate.contentWindow === source);
  if (!frame) return;
  const { boxSizing, paddingTop, paddingBottom } = getComputedStyle(frame);
  const edges = frame.offsetHeight - frame.clientHeight + parseFloat(paddingTop) + parseFloat(paddingBottom);
  frame.style.height = `${Math.min(data.height, 10000) + (boxSizing === "border-box" ? edges : 0)}px`;
});

// Frames that loaded before this script have already told their height.
for (const frame of frames()) {
  if (frame.src.includes("embed=1")) frame.contentWindow?.postMessage({ bankrisk: 1, type: "measure" }, "*");
}
