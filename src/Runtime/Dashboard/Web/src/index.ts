export { App, App as default } from "./App";
