import { ChevronLeft, ChevronRight } from "lucide-react";
import { useMemo, useState } from "react";
import { isNumber, leavesOf, valueAt } from "../schema/flatten";
import { Empty, Problem } from "../shell/Notices";
import { textOf } from "../text";
import type { Contract, Ledger, Template } from "./api";
import { useListing } from "./useListing";

interface Props {
  ledger: Ledger;
  template: Template;
  archived: boolean;
  isLive: boolean;
  openId?: string;
  onOpen(contract: Contract): void;
}

const isBlank = (value: unknown) => value == null || (typeof value === "object" && Object.keys(value).length === 0);

/** A list of structs would not fit in a cell, and is in the contract's panel. */
const cellOf = (value: unknown) =>
  isBlank(value)
    ? ""
    : !Array.isArray(value)
      ? textOf(value)
      : typeof value[0] === "object"
        ? `${value.length} item${value.length === 1 ? "" : "s"}`
        : value.join(", ");

export function ContractTable({ ledger, template, archived, isLive, openId, onOpen }: Props) {
  const [cursors, setCursors] = useState<string[]>([]);
  const { listing, problem } = useListing(ledger, template, archived, cursors.at(-1), isLive);
  const leaves = useMemo(() => leavesOf(template.payload), [template]);
  const { contracts = [], next } = listing ?? {};
  const title = archived ? "Archived" : "Active";
  const isPaged = !!next || cursors.length > 0;

  // A FIX message has many fields, and sets few of them.
  const columns = leaves.filter(({ path }) => contracts.some(({ payload }) => !isBlank(valueAt(payload, path))));
  return (
    <section className="card" aria-label={`${title} contracts`}>
      <header className="row">
        <h3>{title}</h3>
        {listing && <span className="badge">{isPaged ? `page ${cursors.length + 1}` : contracts.length}</span>}
        <span className="grow" />
        {isPaged && (
          <>
            <button type="button" className="quiet small" disabled={cursors.length === 0} onClick={() => setCursors(cursors.slice(0, -1))}>
              <ChevronLeft /> Newer
            </button>
            <button type="button" className="quiet small" disabled={!next || cursors.includes(next)} onClick={() => next && setCursors([...cursors, next])}>
              Older <ChevronRight />
            </button>
          </>
        )}
      </header>
      <Problem text={problem} />
      {listing && contracts.length === 0 && (
        <Empty title={`No ${title.toLowerCase()} contracts${isPaged ? " on this page" : ""}`}>New ones show here as they come.</Empty>
      )}
      {contracts.length > 0 && (
        <div className="sideways">
          <table className="contracts">
            <thead>
              <tr>
                <th>Contract</th>
                {columns.map(({ name, path, shape }) => (
                  <th key={name} title={name} className={isNumber(shape) ? "number" : undefined}>
                    {path.length > 1 && <small>{path.slice(0, -1).join(".")}</small>}
                    {path.at(-1) ?? "payload"}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {contracts.map((contract) => (
                <tr key={contract.contractId} aria-current={contract.contractId === openId} onClick={() => onOpen(contract)}>
                  <th scope="row">
                    <button type="button" className="link">
                      {contract.contractId}
                    </button>
                  </th>
                  {columns.map(({ name, path, shape }) => (
                    <td key={name} className={isNumber(shape) ? "number" : undefined}>
                      {cellOf(valueAt(contract.payload, path))}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </section>
  );
}
