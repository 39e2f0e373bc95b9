namespace Headroom.Coordinator.Dashboard.Models;

internal sealed record SignInForm(string? Next, bool WasRefused);
