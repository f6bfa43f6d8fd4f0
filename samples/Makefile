# Runs every sample. Each rule's depfile lists all that its run read, so a change to any of it rebuilds the result.
XSLT_RUN ?= xslt-run
RUN = $(XSLT_RUN) -o $@ --depfile $@.d

RESULTS = out/catalogue.html out/orders.csv out/test-report.md out/configuration.xml out/sales.txt \
          out/people.xml out/people.json out/book/index.xml out/order.svrl

all: $(RESULTS)

out/catalogue.html:
	$(RUN) catalogue/input.xml catalogue/style.xsl

out/orders.csv:
	$(RUN) orders/input.xml orders/style.xsl

out/test-report.md:
	$(RUN) test-report/input.xml test-report/style.xsl

out/configuration.xml:
	$(RUN) configuration/input.xml configuration/style.xsl -p host=db.example.org

out/sales.txt:
	$(RUN) grouping/input.xml grouping/style.xsl

out/people.xml:
	$(RUN) json/to-xml.xsl

out/people.json: out/people.xml
	$(RUN) out/people.xml json/to-json.xsl

out/book/index.xml:
	$(RUN) splitting/input.xml splitting/style.xsl

out/order.svrl:
	$(XSLT_RUN) --validate validation/order.xsd --validate validation/order.sch validation/order.xml --svrl $@ --depfile $@.d

clean:
	rm -rf out

-include $(RESULTS:=.d)
# A report is also written for an input that is not valid, and must not then count as done.
.DELETE_ON_ERROR:
.PHONY: all clean
