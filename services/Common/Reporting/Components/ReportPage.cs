using System.Text;
using Headroom.Reporting.Components;

namespace Headroom.Reporting.Pages;

/// <summary>One self-contained file, whose own policy forbids it to load anything.</summary>
public static class ReportPage
{
    public static byte[] Render(string title, params IEnumerable<Html> body) =>
        Encoding.UTF8.GetBytes(BlockFragments.Document(title, Html.Join(body)).ToHtmlString());
}
