package classroom

import (
	"context"
	"strings"

	"rbmp/internal/app/task"
	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
	"rbmp/internal/draw/markup"
)

// Invite draws a link as a QR code, or says why a phone could not use one. The reminder, if any, says which files the link needs.
func Invite(ctx context.Context, executor task.Executor, link, reminder string) (markup.HTML, error) {
	scheme, rest, _ := strings.Cut(link, "://")
	if scheme != "http" && scheme != "https" {
		return noCode("This copy is a file on your device, which phones cannot open. Use the site’s web address to get a code."), nil
	}
	if reminder != "" {
		return noCode(reminder + " For a code, choose a generated network, an example or a town by name."), nil
	}
	if len(link) > limit.QRBytes {
		return noCode("The link has " + number.Counted(len(link), "character") + ", and a code that a room can read holds " +
			number.Counted(limit.QRBytes, "character") + ". Shorten the question or the lists, or copy the link and send it."), nil
	}
	code, err := task.DrawQR.Run(ctx, executor, link)
	caption := "Point a phone’s camera here."
	if host := hostOf(rest); isThisDevice(host) {
		caption = "The address " + host + " works only on this device. Publish the site for phones to reach it."
	}
	return markup.F(`%s<p>%s</p>`, code, caption), err
}

func noCode(reason string) markup.HTML {
	return markup.F(`<p class="failure"><b>There is no QR code for this link.</b> %s</p>`, reason)
}

// hostOf takes the host from what follows the scheme, in an address as a browser writes it.
func hostOf(address string) string {
	if bracketed, _, isIPv6 := strings.Cut(address, "]"); isIPv6 && address[0] == '[' {
		return bracketed[1:]
	}
	return address[:strings.IndexAny(address+"/", ":/")]
}

func isThisDevice(host string) bool {
	isIPv4 := strings.Trim(host, "0123456789.") == ""
	return host == "localhost" || host == "::1" || isIPv4 && strings.HasPrefix(host, "127.")
}
