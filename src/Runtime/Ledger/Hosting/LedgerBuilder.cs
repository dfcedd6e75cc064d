using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Tickwire.CompilerServices;

namespace Tickwire.Ledger;

/// <summary>Adds templates and triggers to an application's ledger.</summary>
public sealed class LedgerBuilder
{
    private readonly IServiceCollection _services;

    internal LedgerBuilder(IServiceCollection services) => _services = services;

    /// <summary>Lets the JSON API create, exercise and query a template.</summary>
    public LedgerBuilder AddTemplate<T>()
        where T : ITemplate<T>
    {
        _services.AddSingleton<TemplateDefinition>(T.Definition);
        return this;
    }

    /// <summary>Runs a trigger for as long as the application does. If it fails, that is logged and it is tried again, and the ledger goes on.</summary>
    /// <param name="name">What its offset is stored under, for this party.</param>
    /// <param name="party">Whose contracts it sees, and whom it acts as.</param>
    /// <param name="build">Builds its graph. This runs again whenever the trigger resumes, so all of its state must be made here.</param>
    public LedgerBuilder AddTrigger(string name, Party party, Action<Trigger, IServiceProvider> build)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(build);

        // AddHostedService keeps one service of a type.
        _services.AddSingleton<IHostedService>(services =>
            new TriggerService(services.GetRequiredService<ContractLedger>(), name, party, trigger => build(trigger, services), services.GetRequiredService<ILogger<Trigger>>()));
        return this;
    }

    private sealed class TriggerService(ContractLedger ledger, string name, Party party, Action<Trigger> build, ILogger logger) : BackgroundService
    {
        private static readonly TimeSpan Pause = TimeSpan.FromSeconds(30);

        protected override async Task ExecuteAsync(CancellationToken stoppingToken)
        {
            while (!stoppingToken.IsCancellationRequested)
            {
                try
                {
                    await ledger.RunTriggerAsync(name, party, build, logger, stoppingToken);
                    return;
                }
                catch (Graph.GraphException error)
                {
                    Log.TriggerFailed(logger, name, Pause, error);
                    await Task.Delay(Pause, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                }
            }
        }
    }
}
