import { Plus } from "lucide-react";
import { useState } from "react";
import { ledgerRules } from "../forms/draft";
import { ValueForm } from "../forms/ValueForm";
import { Done } from "../shell/Notices";
import { Panel } from "../shell/Panel";
import { textOf } from "../text";
import { type Contract, type Exercised, type Ledger, nameOf, type Template } from "./api";
import { ContractDetails } from "./ContractDetails";
import { ContractTable } from "./ContractTable";

const formProps = { rules: ledgerRules, jsonHint: "The ledger rounds decimals to 10 places, and cuts times to microseconds." };

function summarize({ events, exerciseResult }: Exercised): string {
  const changes = events.flatMap((event) => Object.entries(event).map(([verb, contract]) => `${verb} ${nameOf(contract.templateId)} ${contract.contractId}`));
  const result = textOf(exerciseResult);
  return [
    ...changes.slice(0, 10),
    ...(changes.length > 10 ? [`and ${changes.length - 10} more`] : []),
    ...(result === "{}" ? [] : [`returned ${result}`]),
  ].join("\n");
}

/** One template's contracts, and the forms that act on them. */
export function TemplateView({ ledger, template, isLive }: { ledger: Ledger; template: Template; isLive: boolean }) {
  const [showsArchived, setShowsArchived] = useState(false);
  const [open, setOpen] = useState<Contract | "new">();
  const [choiceName, setChoiceName] = useState<string>();
  const [done, setDone] = useState<{ text: string; detail?: string }>();
  const choice = template.choices.find(({ name }) => name === choiceName) ?? template.choices[0];
  const tableProps = { ledger, template, isLive, onOpen: setOpen, openId: open === "new" ? undefined : open?.contractId };

  function finish(text: string, detail?: string) {
    setDone({ text, detail });
    setOpen(undefined);
  }

  return (
    <>
      <div className="scroll stack">
        <div className="row heading">
          <h2 className="grow">
            {template.name} <span className="badge">{template.module}</span>
          </h2>
          <label className="row">
            <input type="checkbox" checked={showsArchived} onChange={(event) => setShowsArchived(event.target.checked)} /> Show archived
          </label>
          <button type="button" className="primary" onClick={() => setOpen("new")}>
            <Plus /> New contract
          </button>
        </div>
        {done && <Done {...done} onClose={() => setDone(undefined)} />}
        <ContractTable {...tableProps} archived={false} />
        {showsArchived && <ContractTable {...tableProps} archived />}
      </div>
      {open === "new" && (
        <Panel title={`New ${template.name}`} onClose={() => setOpen(undefined)}>
          <ValueForm
            {...formProps}
            shape={template.payload}
            action="Create"
            onSubmit={async (payload) => finish(`Created ${(await ledger.create(template, payload)).contractId}`)}
          />
        </Panel>
      )}
      {open && open !== "new" && (
        <Panel title={`Contract ${open.contractId}`} onClose={() => setOpen(undefined)}>
          {choice && !open.archivedOffset && (
            <>
              <label className="field">
                Choice
                <select value={choice.name} onChange={(event) => setChoiceName(event.target.value)}>
                  {template.choices.map(({ name }) => (
                    <option key={name}>{name}</option>
                  ))}
                </select>
              </label>
              <p className="hint">{choice.consuming ? "This choice archives the contract." : "The contract stays active."}</p>
              <ValueForm
                {...formProps}
                key={open.contractId + choice.name}
                shape={choice.argument}
                action={choice.name}
                onSubmit={async (argument) =>
                  finish(`Exercised ${choice.name} on ${open.contractId}`, summarize(await ledger.exercise(template, open.contractId, choice.name, argument)))
                }
              />
            </>
          )}
          <ContractDetails contract={open} />
        </Panel>
      )}
    </>
  );
}
