using System.ComponentModel.DataAnnotations;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.Configuration;

namespace Tickwire.Gateway;

/// <summary>Checks settings by their data annotations.</summary>
internal static class SettingsValidator
{
    /// <param name="settings">The object.</param>
    /// <param name="path">Where configuration has it.</param>
    /// <param name="problems">Takes what is wrong.</param>
    /// <param name="isMadeFrom">The sections that alone have set it, and so must have its <c>required</c> members, or null.</param>
    public static void Validate(object settings, string path, List<string> problems, IReadOnlyList<IConfigurationSection>? isMadeFrom = null)
    {
        var results = new List<ValidationResult>();
        Validator.TryValidateObject(settings, new ValidationContext(settings), results, validateAllProperties: true);
        var missing = settings.GetType().GetProperties().Where(property => property.IsDefined(typeof(RequiredMemberAttribute), inherit: false) && isMadeFrom?.Any(section => section.GetSection(property.Name).Exists()) == false);
        foreach (var (member, cause) in results.Select(result => (result.MemberNames.FirstOrDefault(), result.ErrorMessage)).Concat(missing.Select((string?, string?) (property) => (property.Name, "It is required."))))
        {
            // A value that could not be read has been reported already.
            string place = member is null ? path : $"{path}:{member}";
            if (member is null || !problems.Exists(problem => problem.StartsWith(place + ":", StringComparison.OrdinalIgnoreCase)))
            {
                problems.Add($"{place}: {cause}");
            }
        }
    }
}

/// <summary>A span that a timer can wait for.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class DurationAttribute() : ValidationAttribute("It must be from 1ms to 24d.")
{
    public static readonly TimeSpan Longest = TimeSpan.FromDays(24);

    public override bool IsValid(object? value) => value is TimeSpan span && span >= TimeSpan.FromMilliseconds(1) && span <= Longest;
}
