// Runs in the exported page. A chart's picture gives way to the live chart only once that has been drawn.
for (const figure of document.querySelectorAll("figure[data-spec]")) {
  const live = document.createElement("div");
  const options = { mode: "vega-lite", renderer: "svg", actions: false };
  vegaEmbed(live, JSON.parse(figure.dataset.spec), options).then(() => {
    figure.firstElementChild.replaceWith(live);
  }, console.error);
}
