using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Tickwire.Gateway;

/// <summary>Stands before every route of a gateway, its modules' too. It is part of each endpoint, so no order of middleware can leave it out.</summary>
internal sealed class AccessGuard(GatewaySettings settings, ICorsService cors, IServiceProvider services)
{
    private readonly GatewayAccess _access = settings.Options.Access;
    private readonly Origins _origins = new(settings.Options.Access, cors);

    public ApiKeys Keys { get; } = new(settings.Options.Access);

    public static Refusal Unauthorized() => new(StatusCodes.Status403Forbidden, "unauthorized");

    public void Protect(EndpointBuilder endpoint)
    {
        var (next, needs, isOpen) = (endpoint.RequestDelegate!, endpoint.Metadata.OfType<Needs>().LastOrDefault(), endpoint.Metadata.OfType<IAllowAnonymous>().Any());
        endpoint.RequestDelegate = context =>
        {
            if (_origins.WhyRefused(context) is { } cause)
            {
                return Replies.RefuseAsync(context, new Refusal(StatusCodes.Status403Forbidden, cause));
            }

            string method = context.Request.Method;
            if (HttpMethods.IsOptions(method) && context.Request.Headers.AccessControlRequestMethod.Count > 0)
            {
                return Results.NoContent().ExecuteAsync(context);
            }

            var permission = needs?.Permission ?? (HttpMethods.IsGet(method) || HttpMethods.IsHead(method) ? Permission.Read : Permission.Send);
            return isOpen || (!Keys.AreSet && _access.PolicyFor(permission) is null) ? next(context) : AdmitAsync(context, next, permission, needs);
        };
    }

    /// <summary>Tells whether a request that has been admitted may do something else too.</summary>
    public async Task<bool> AllowsAsync(HttpContext context, Permission permission) =>
        Keys.IsIn(context.Request) || (_access.PolicyFor(permission) is { } policy ? (await EvaluateAsync(context, policy)).Result.Succeeded : !Keys.AreSet);

    /// <exception cref="GatewayException">A policy does not exist.</exception>
    public async Task CheckPoliciesAsync()
    {
        var problems = new List<string>();
        foreach (var (setting, policy) in new[] { (nameof(_access.ReadPolicy), _access.ReadPolicy), (nameof(_access.SendPolicy), _access.SendPolicy), (nameof(_access.ControlPolicy), _access.ControlPolicy) })
        {
            if (policy is not null && (services.GetService<IAuthorizationPolicyProvider>() is not { } policies || await policies.GetPolicyAsync(policy) is null))
            {
                problems.Add($"{GatewaySettings.Section}:Access:{setting}: The application has no authorization policy '{policy}'. Add it with AddAuthorization.");
            }
        }

        GatewayException.ThrowIfAny(problems);
    }

    /// <exception cref="GatewayException">The server listens to other machines, and nothing guards it.</exception>
    public void CheckAddresses(IEnumerable<string> addresses) => GatewayException.ThrowIfAny([.. addresses
        .Where(address => _access.IsLocalOnly && BindingAddress.Parse(address) is { IsUnixPipe: false, IsNamedPipe: false } bound && !Origins.IsLoopback(bound.Host))
        .Select(address => $"The gateway would serve other machines at {address} without authentication. Listen on localhost, or under {GatewaySettings.Section}:Access set "
            + $"{nameof(_access.ApiKeys)}, {nameof(_access.ReadPolicy)} or {nameof(_access.AllowAnonymousRemote)}.")]);

    private static async Task<(AuthorizationPolicy Policy, PolicyAuthorizationResult Result)> EvaluateAsync(HttpContext context, string name)
    {
        var policy = (await context.RequestServices.GetRequiredService<IAuthorizationPolicyProvider>().GetPolicyAsync(name))!;
        var evaluator = context.RequestServices.GetRequiredService<IPolicyEvaluator>();
        return (policy, await evaluator.AuthorizeAsync(policy, await evaluator.AuthenticateAsync(policy, context), context, resource: context));
    }

    private async Task AdmitAsync(HttpContext context, RequestDelegate next, Permission permission, Needs? needs)
    {
        bool isPage = needs is { IsPage: true };
        if (Keys.IsIn(context.Request))
        {
            if (isPage)
            {
                Keys.Remember(context);
            }

            await next(context);
        }
        else if (_access.PolicyFor(permission) is { } name)
        {
            var (policy, result) = await EvaluateAsync(context, name);
            await context.RequestServices.GetRequiredService<IAuthorizationMiddlewareResultHandler>().HandleAsync(next, context, policy, result);
        }
        else if (needs is { IsEntrance: true })
        {
            context.Response.Redirect($"{context.Request.PathBase}/login");
        }
        else
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            await (isPage ? LoginRoutes.WriteFormAsync(context, settings.Options) : Replies.RefuseAsync(context, Unauthorized()));
        }
    }
}
