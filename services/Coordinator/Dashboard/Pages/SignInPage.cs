using Headroom.Coordinator.Dashboard.Access;
using Headroom.Hosting.Access;
using Headroom.Reporting.Pages;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Headroom.Coordinator.Dashboard.Pages;

internal static class SignInPage
{
    public static IResult Show(HttpContext context, Tokens tokens, string? next) =>
        tokens.IsOpen ? Results.Redirect("/") : Form(context, next);

    public static async Task<IResult> SignInAsync(HttpContext context, Tokens tokens)
    {
        var form = context.Request.Form;
        var next = form["next"].ToString();
        var roles = tokens.RolesOf(form["token"].ToString().Trim());
        if (!roles.HasFlag(Role.Viewer))
        {
            var refusal = Blocks.Banner(Tone.Bad, "That is not a viewer's or an operator's token.");
            return Form(context, next, refusal) with { Status = StatusCodes.Status401Unauthorized };
        }

        await context.BeginSessionAsync(roles);
        return Results.LocalRedirect(RedirectHttpResult.IsLocalUrl(next) && System.Text.Ascii.IsValid(next) ? next : "/");
    }

    public static IResult SignOut() => Results.SignOut(new AuthenticationProperties { RedirectUri = "/sign-in" });

    private static Page Form(HttpContext context, string? next, Html refusal = default)
    {
        var token = Html.Of($"""
            <input name="user" value="headroom" autocomplete="username" hidden>
            <label class="wide">Token<input name="token" type="password" autocomplete="current-password" required autofocus></label>
            """);
        var form = Forms.Post(context, "/sign-in", Forms.Hidden("next", next), Forms.Fields(token), Forms.Button("Sign in"));
        var help = Blocks.Note("A viewer's token shows every page. An operator's also starts, cancels and reruns.");
        return new("Sign in", Html.Of($"<h1>Sign in</h1>{refusal}<section>{help}{form}</section>"));
    }
}
