import { isLosslessNumber } from "lossless-json";
import { textOf } from "../text";
import type { Contract } from "./api";

export function ContractDetails({ contract }: { contract: Contract }) {
  const { signatories, observers, createdAt, archivedOffset, payload } = contract;
  const facts = {
    signatories: signatories.join(", "),
    observers: observers.join(", ") || null,
    created: new Date(createdAt).toLocaleString(),
    archived: archivedOffset && `at offset ${Number(archivedOffset)}`,
  };
  return (
    <>
      <h3>Payload</h3>
      <Tree value={payload as object} />
      <h3>On the ledger</h3>
      <Tree value={facts} />
    </>
  );
}

/** Shows a value's members, without those that are null. */
function Tree({ value }: { value: object }) {
  const members = Object.entries(value).filter(([, member]) => member != null);
  return (
    <dl className="tree">
      {members.map(([name, member]) => {
        const isBranch = typeof member === "object" && !isLosslessNumber(member) && Object.keys(member).length > 0;
        return (
          <div key={name} className={isBranch ? "branch" : undefined}>
            <dt>{Array.isArray(value) ? Number(name) + 1 : name}</dt>
            <dd>{isBranch ? <Tree value={member} /> : textOf(member)}</dd>
          </div>
        );
      })}
    </dl>
  );
}
