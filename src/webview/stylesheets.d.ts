// The bundler gathers imported stylesheets into webview.css.
declare module '*.css';
