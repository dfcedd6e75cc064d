import { UserRound } from "lucide-react";
import { type SubmitEvent, useState } from "react";
import { Problem } from "../shell/Notices";
import { partiesOf } from "./token";

interface Props {
  parties: string[];
  problem?: string;
  onPick(party: string): void;
  onToken(token: string): void;
}

export function SignIn({ parties, problem, onPick, onToken }: Props) {
  const [text, setText] = useState("");
  const [isMalformed, setIsMalformed] = useState(false);

  function submit(event: SubmitEvent) {
    event.preventDefault();
    const token = text.trim().replace(/^Bearer\s+/i, "");
    setIsMalformed(!partiesOf(token));
    if (partiesOf(token)) onToken(token);
  }

  return (
    <div className="scroll centred">
      <form className="card stack sign-in" onSubmit={submit}>
        <div>
          <h2>Open the ledger as a party</h2>
          <p className="hint">A party sees only the contracts that it signs or observes.</p>
        </div>
        {parties.map((party) => (
          <button type="button" key={party} onClick={() => onPick(party)}>
            <UserRound /> {party}
          </button>
        ))}
        {parties.length > 0 && <div className="divider">or</div>}
        <label className="field">
          Token
          <input type="password" autoComplete="off" required placeholder="Paste a JWT" value={text} onChange={(event) => setText(event.target.value)} />
        </label>
        <Problem text={isMalformed ? "That is not a JWT, which has three parts with dots between them." : problem} />
        <button type="submit" className="primary">
          Use this token
        </button>
        <p className="hint">
          <code>tickwire token</code> makes one. It is kept until this tab closes.
        </p>
      </form>
    </div>
  );
}
