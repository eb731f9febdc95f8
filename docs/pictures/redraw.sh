#!/usr/bin/env bash
# Redraws the pictures of how-it-works.md from the pages of protocol.yaml. Needs a checkout and chromium.
set -euo pipefail
cd "$(dirname "$0")"
site=$(mktemp -d)
trap 'rm -rf "$site"' EXIT

../../cmvbt explore --lessons . --export "$site" >/dev/null

# Presses the page's last "↓ SVG" button, and makes the file the page's text instead of downloading it.
cat >>"$site/index.html" <<'END'
<script type="module">
  window.Blob = function ([picture]) { document.body.textContent = `svg:${new TextEncoder().encode(picture).toBase64()}`; };
  URL.createObjectURL = () => 'javascript:';
  [...document.querySelectorAll('.panel:not([hidden]) [id^=save-]')].at(-1).click();
</script>
END

options=(--headless --disable-background-networking --window-size=1300,760)
[[ $EUID != 0 ]] || options+=(--no-sandbox)
page=0
for name in tree repair append scan plane; do
  page=$((page + 1))
  chromium "${options[@]}" --user-data-dir="$site/profile" --dump-dom \
    "file://$site/index.html#lesson=own-protocol&page=$page" 2>/dev/null |
    grep -o '>svg:[^<]*' | cut -d: -f2 | base64 --decode >"$site/picture.svg" ||
    { echo "redraw.sh: chromium drew no picture for page $page" >&2; exit 1; }
  mv "$site/picture.svg" "$name.svg"
done
