namespace Tickwire.Proxy;

/// <summary>Finds the settings in requests that change them.</summary>
internal static class Settings
{
    /// <param name="holder">A request, or one of its items.</param>
    public static IEnumerable<(string Name, string? Value)> In(object? holder) => holder switch
    {
        CreateTopicsRequest request => request.Topics.SelectMany(In),
        AlterConfigsRequest request => request.Resources.SelectMany(In),
        IncrementalAlterConfigsRequest request => request.Resources.SelectMany(In),
        CreateTopicsRequest.CreatableTopic topic => topic.Configs.Select(setting => (setting.Name, setting.Value)),
        AlterConfigsRequest.AlterConfigsResource resource => resource.Configs.Select(setting => (setting.Name, setting.Value)),
        IncrementalAlterConfigsRequest.AlterConfigsResource resource => resource.Configs.Select(setting => (setting.Name, setting.Value)),
        _ => [],
    };
}
