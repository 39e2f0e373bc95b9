namespace Headroom.Reporting.Forms;

/// <summary>One field of the dashboard's forms. Advice and comparisons name a setting by its label here.</summary>
/// <param name="Name">As it is posted.</param>
internal record FormField(string Name, string Label);
