namespace Tickwire.Proxy;

/// <summary>The client properties of one cluster, such as <c>SASL_MECHANISM</c>. Each comes from the first prefix that has it.</summary>
internal sealed class ClusterProperties(Variables variables, params string[] prefixes)
{
    public Variables Variables => variables;

    /// <summary>Gives the variable that holds a property.</summary>
    public string this[string property] => prefixes
        .Select(prefix => prefix + property)
        .Where(variables.IsPresent)
        .OrderBy(name => variables.Text(name) is null)
        .ToList()
        .FirstOrDefault(prefixes[^1] + property);

    public string? Text(string property) => variables.Text(this[property]);

    public T? Fail<T>(string property, string cause) => variables.Fail<T>(this[property], cause);
}
