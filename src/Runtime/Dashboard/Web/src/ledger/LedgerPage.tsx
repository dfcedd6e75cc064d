import { LogOut } from "lucide-react";
import { useEffect, useMemo, useState } from "react";
import type { LedgerOptions } from "../gateway/description";
import { post } from "../gateway/http";
import { Problem } from "../shell/Notices";
import { useStored } from "../storage";
import { messageOf } from "../text";
import { Ledger, type Template } from "./api";
import { SignIn } from "./SignIn";
import { TemplateView } from "./TemplateView";
import { partiesOf } from "./token";

export function LedgerPage({ root, options, isLive }: { root: URL; options: LedgerOptions; isLive: boolean }) {
  const [token, setToken] = useStored("sessionStorage", `${root.href}token`, "");
  const [chosen, choose] = useStored("sessionStorage", `${root.href}template`, "");
  const [templates, setTemplates] = useState<Template[]>();
  const [problem, setProblem] = useState<string>();
  const ledger = useMemo(() => {
    const signOut = (cause: string) => {
      setToken("");
      setProblem(cause);
    };
    return token ? new Ledger(new URL(options.address, root), token, signOut) : undefined;
  }, [root, options.address, token, setToken]);

  useEffect(() => {
    if (!ledger || !isLive) return;
    setProblem(undefined);
    ledger.templates().then(setTemplates, (error) => setProblem(messageOf(error)));
  }, [ledger, isLive]);

  async function pick(party: string) {
    try {
      setToken((await (await post(`dashboard/ledger-token?party=${encodeURIComponent(party)}`, root)).json()).token);
    } catch (error) {
      setProblem(messageOf(error));
    }
  }

  if (!ledger) return <SignIn parties={options.parties} problem={problem} onPick={pick} onToken={setToken} />;

  const own = partiesOf(token) ?? [];
  const party = own.join(", ") || "No party";
  const template = templates?.find(({ id }) => id === chosen) ?? templates?.[0];
  return (
    <div className="ledger">
      <div className="sidebar">
        <h3>Party</h3>
        <div className="row">
          <select aria-label="Party" className="grow" value={party} onChange={(event) => pick(event.target.value)}>
            {[...new Set([...options.parties, party])].map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
          <button type="button" aria-label="Sign out" title="Sign out" onClick={() => setToken("")}>
            <LogOut />
          </button>
        </div>
        <h3>Templates</h3>
        <nav aria-label="Templates">
          {templates?.map(({ id, module, name }) => (
            <button type="button" key={id} title={`${module}:${name}`} aria-current={id === template?.id} onClick={() => choose(id)}>
              {templates.filter((known) => known.name === name).length > 1 ? `${module}:${name}` : name}
            </button>
          ))}
        </nav>
        <Problem text={problem} />
      </div>
      {template && <TemplateView key={token + template.id} ledger={ledger} template={template} isLive={isLive} />}
      <datalist id="tickwire-parties">
        {[...new Set([...own, ...options.parties])].map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </div>
  );
}
