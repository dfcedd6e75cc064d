using System.Text.Json.Nodes;

namespace Tickwire.Proxy;

/// <summary>Counts the deletions of an account, so that its old tokens do not work for a new account of the same name.</summary>
internal sealed class Revocation(ConfigReader metadata, ConfigReader spec) : Resource
{
    public const string Kind = "Revocation";

    public AccountName Name { get; } = AccountName.Read(metadata);

    public long Generation { get; } = spec.Number("generation", 1) ?? throw spec.Missing("generation");

    public override string Key => KeyOf(Name);

    public static string KeyOf(AccountName name) => KeyOf(Kind, name.VirtualCluster, name.Name);

    public static Resource Of(AccountName name, long generation) =>
        Make(Kind, new JsonObject { ["name"] = name.Name, ["vCluster"] = name.VirtualCluster }, new JsonObject { ["generation"] = generation });
}
