using System.Collections.Concurrent;
using System.Security.Claims;
using System.Xml.Linq;
using Headroom.Coordinator.Dashboard.Forms;
using Headroom.Hosting;
using Headroom.Hosting.Access;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.DataProtection.XmlEncryption;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Headroom.Coordinator.Dashboard.Access;

/// <summary>A browser presents its token once, and then holds a cookie that names only its role.</summary>
internal static class Sessions
{
    private const string Scheme = CookieAuthenticationDefaults.AuthenticationScheme;

    public static TimeSpan IdleTime { get; } = TimeSpan.FromHours(12);

    public static IServiceCollection AddSessions(this IServiceCollection services, IConfiguration settings)
    {
        // Browsers share cookies among a host's ports.
        var cookie = $"headroom{settings.Text("PORT")}";
        services.AddAuthentication(Scheme).AddCookie(options =>
        {
            options.Cookie.Name = $"{cookie}-session";
            options.ExpireTimeSpan = IdleTime;
            options.Events.OnValidatePrincipal = RejectIfEndedAsync;
        });
        services.AddSingleton<EndedSessions>();
        services.AddAntiforgery(options =>
        {
            options.Cookie.Name = $"{cookie}-forms";
            options.Cookie.SameSite = SameSiteMode.Lax;
            options.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
            options.SuppressXFrameOptionsHeader = true;
        });

        // Without this, the framework's limit for a form would undercut a higher one set for uploads.
        services.Configure<FormOptions>(forms => forms.MultipartBodyLengthLimit = long.MaxValue);

        // Tokens change only at a restart, so keys that end with the process end every session of a withdrawn token.
        return services.Configure<KeyManagementOptions>(
            keys => (keys.XmlRepository, keys.XmlEncryptor) = (new KeysInMemory(), new NullXmlEncryptor()));
    }

    public static Role Roles(this HttpContext context) =>
        context.RequestServices.GetRequiredService<Tokens>().IsOpen ? Role.Viewer | Role.Operator
        : Enum.TryParse<Role>(context.User.FindFirstValue(ClaimTypes.Role), out var roles) ? roles
        : Role.None;

    public static bool IsOperator(this HttpContext context) => context.Roles().HasFlag(Role.Operator);

    public static Task BeginSessionAsync(this HttpContext context, Role roles)
    {
        context.EndSession();
        Claim[] claims = [new(ClaimTypes.NameIdentifier, Guid.NewGuid().ToString("N")), new(ClaimTypes.Role, roles.ToString())];
        return context.SignInAsync(new ClaimsPrincipal(new ClaimsIdentity(claims, Scheme)));
    }

    /// <summary>Removing the cookie from one browser would leave a copy of it signed in.</summary>
    public static void EndSession(this HttpContext context)
    {
        if (context.User.FindFirstValue(ClaimTypes.NameIdentifier) is { } session)
        {
            context.RequestServices.GetRequiredService<EndedSessions>().Add(session);
        }
    }

    private static Task RejectIfEndedAsync(CookieValidatePrincipalContext cookie)
    {
        var ended = cookie.HttpContext.RequestServices.GetRequiredService<EndedSessions>();
        if (cookie.Principal?.FindFirstValue(ClaimTypes.NameIdentifier) is not { } session || ended.Contains(session))
        {
            cookie.ShouldRenew = false;
            cookie.RejectPrincipal();
        }

        return Task.CompletedTask;
    }

    private sealed class KeysInMemory : IXmlRepository
    {
        private readonly ConcurrentQueue<XElement> keys = new();

        public IReadOnlyCollection<XElement> GetAllElements() => [.. keys];

        public void StoreElement(XElement element, string friendlyName) => keys.Enqueue(element);
    }
}
