using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Tickwire.Ledger;

namespace Microsoft.AspNetCore.Builder;

/// <summary>Puts a ledger into an application.</summary>
public static class LedgerHosting
{
    /// <summary>Adds a <see cref="ContractLedger"/> as a service.</summary>
    /// <param name="builder">The application.</param>
    /// <param name="configure">Sets its options, before the configuration section <c>Ledger</c> does.</param>
    public static LedgerBuilder AddLedger(this IHostApplicationBuilder builder, Action<LedgerOptions>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(builder);
        builder.Services.AddSingleton(services =>
        {
            var options = new LedgerOptions { TimeProvider = services.GetService<TimeProvider>() ?? TimeProvider.System };
            configure?.Invoke(options);
            try
            {
                services.GetRequiredService<IConfiguration>().GetSection("Ledger").Bind(options, binder => binder.ErrorOnUnknownConfiguration = true);
            }
            catch (InvalidOperationException error)
            {
                throw new LedgerException(LedgerRule.Configuration, $"The section Ledger is wrong. {error.Message}");
            }

            return options;
        });
        builder.Services.AddSingleton(services => new ContractLedger(services.GetRequiredService<LedgerOptions>())).AddSingleton<TokenVerifier>().AddSingleton<JsonApi>();
        return new LedgerBuilder(builder.Services);
    }

    /// <summary>Opens the ledger, and maps Daml's JSON API for it. Every route but <c>/livez</c> and <c>/readyz</c> needs a token.</summary>
    /// <returns>All those routes, for further conventions such as CORS.</returns>
    /// <exception cref="LedgerException">A setting is wrong, no way to verify tokens is set, or the database cannot be opened.</exception>
    public static IEndpointConventionBuilder MapLedger(this IEndpointRouteBuilder endpoints)
    {
        ArgumentNullException.ThrowIfNull(endpoints);
        var api = endpoints.ServiceProvider.GetService<JsonApi>() ?? throw new InvalidOperationException($"Call {nameof(AddLedger)} on the application's builder first.");
        var routes = endpoints.MapGroup("");
        api.MapTo(routes);
        return routes;
    }
}
