using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Tickwire.Tests;

/// <summary>A gateway with its dashboard and a ledger, on loopback. It is under a path base, and nothing answers outside that.</summary>
internal sealed class Site(WebApplication app, string folder) : IAsyncDisposable
{
    private const string PathBase = "/desk";

    public WebApplication App => app;

    public Uri Address { get; } = new(app.Urls.Single() + PathBase + "/");

    public HttpClient Http => field ??= new(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, UseProxy = false }) { BaseAddress = Address };

    public ContractLedger Ledger => app.Services.GetRequiredService<ContractLedger>();

    /// <param name="configure">Sets the dashboard's options, or is null to leave it to the settings to add one.</param>
    /// <param name="settings">The command line.</param>
    /// <param name="files">The files of its content root.</param>
    /// <param name="build">Adds more to the application.</param>
    public static async Task<Site> StartAsync(Action<Dashboard> configure, string[] settings = null, (string Name, string Text)[] files = null, Action<WebApplicationBuilder> build = null)
    {
        string folder = Directory.CreateTempSubdirectory().FullName;
        Array.ForEach(files ?? [], file => File.WriteAllText(Path.Combine(folder, file.Name), file.Text));
        var builder = WebApplication.CreateSlimBuilder(["--urls=http://127.0.0.1:0", "--hostBuilder:reloadConfigOnChange=false", $"--contentRoot={folder}", .. settings ?? []]);
        builder.Logging.ClearProviders();
        builder.AddLedger(options => (options.Database, options.JwtSecret) = (LedgerOptions.InMemory, Guid.NewGuid().ToString())).AddTemplate<Offer>().AddTemplate<Deal>();
        var gateway = builder.AddGateway<Desk>().AddModule<Screen>();
        if (configure is not null)
        {
            gateway.AddDashboard((options, services) =>
            {
                options.Ledger = new() { Parties = ["alice", "bob"], TokenFor = party => services.GetRequiredService<ContractLedger>().CreateToken(new Party(party)) };
                configure(options);
            });
        }

        build?.Invoke(builder);
        var app = builder.Build();
        try
        {
            app.UsePathBase(PathBase).Use((context, next) => context.Request.PathBase.HasValue ? next(context) : Results.NotFound().ExecuteAsync(context)).UseRouting();
            app.MapGateway();
            app.MapLedger();
            await app.StartAsync();
            return new Site(app, folder);
        }
        catch
        {
            await app.DisposeAsync();
            Directory.Delete(folder, recursive: true);
            throw;
        }
    }

    /// <summary>Sends JSON in which single quotes stand for double ones.</summary>
    public async Task SendAsync(string channel, string json) => (await Http.PostAsync($"api/v1/send/{channel}", new StringContent(json.Replace('\'', '"')))).EnsureSuccessStatusCode();

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
        Directory.Delete(folder, recursive: true);
    }
}
