let context: CanvasRenderingContext2D | null = null;
let measured = { font: '', width: 0 };

/** The value of one of the theme's CSS variables, which VS Code sets on the root element. */
export function themeValue(name: string): string {
  return document.documentElement.style.getPropertyValue(`--vscode-${name}`);
}

/** The width of a character in a name: the editor's font, at the size that the stylesheet gives. */
export function characterWidth(): number {
  const font = `12px ${themeValue('editor-font-family') || 'monospace'}`;
  context ??= document.createElement('canvas').getContext('2d');
  if (font !== measured.font && context) {
    const sample = 'std::vector<Widget>::push_back(int)';
    context.font = font;
    measured = { font, width: context.measureText(sample).width / sample.length };
  }
  return measured.width;
}
