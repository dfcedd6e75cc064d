import { useEffect, useMemo, useSyncExternalStore } from "react";
import { Connection } from "./connection";

/** Stays connected to a gateway for as long as the component is mounted. */
export function useConnection(gateway: string): Connection {
  const connection = useMemo(() => new Connection(new URL(gateway.replace(/\/?$/, "/"), location.href)), [gateway]);
  useEffect(() => {
    const stop = new AbortController();
    void connection.run(stop.signal);
    return () => stop.abort();
  }, [connection]);
  return connection;
}

export const useStatus = (connection: Connection) => useSyncExternalStore(connection.subscribe, () => connection.status);

export const useActivity = (connection: Connection) => useSyncExternalStore(connection.subscribe, () => connection.activity);
