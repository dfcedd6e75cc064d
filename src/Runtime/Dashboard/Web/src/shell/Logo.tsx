import type { ReactNode } from "react";

/** Shows an element as it is, and text as the address of an image. */
export function Logo({ root, given }: { root: URL; given: ReactNode }) {
  return typeof given === "string" ? <img className="logo" alt="" src={new URL(given, root).href} /> : given;
}

export const usualLogo = (
  <svg className="logo" viewBox="0 0 26 26" aria-hidden="true">
    <rect width="26" height="26" rx="7" fill="#2563d9" />
    <path d="M5 14h3.5l3 5 4-12 2 7H21" fill="none" stroke="#fff" strokeWidth="2" strokeLinecap="round" strokeLinejoin="round" />
  </svg>
);
